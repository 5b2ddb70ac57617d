# Runs this listening test for one listener, and saves each answer at once in the folder "results".
# In Praat: Praat > Open Praat script..., then Run > Run. No plugin is needed.
# It uses the Demo window, because a script cannot tell when Praat's own experiment window has an answer to save.
form Listening test
    sentence Listener_(name_or_code)
endform

# SETTINGS

name$ = replace_regex$ (listener$, "^[ .]+|[ .]+$", "", 0)
if name$ = "" or index_regex (name$, "[\\/:*?""<>|]")
    exitScript: "Give the listener a name or code without any of these signs: \ / : * ? "" < > |", newline$
endif
file$ = "results/" + name$ + ".ResultsMFC"
if fileReadable (file$)
    exitScript: "There are results for """, name$, """ already. Choose another name.", newline$
endif

# Praat 7 would otherwise ask the listener for permission to save each answer. This question has no "ask me again".
if praatVersion >= 7000
    askForTrust ()
endif

# Better to learn now than after the first trial that nothing can be saved here.
createDirectory: "results"
writeFile: "results/.writable", "yes"
deleteFile: "results/.writable"

@chooseList
@shuffle
demoWindowTitle: "Listening test"
@waitAt: startText$
for trial to trials
    @ask
    @save
    if breakEvery > 0 and trial < trials
        if trial mod breakEvery = 0
            @waitAt: breakText$
        endif
    endif
endfor
@blank
demo Text: 0.5, "centre", 0.5, "half", endText$
demo Text special: 0.5, "centre", 0.05, "half", "Helvetica", 12, "0", savedText$
Read from file: file$

# Listeners take the lists in turn. A stimulus of list 0 is in all of them.
procedure chooseList
    .files = Create Strings as file list: "results", "results/*.ResultsMFC"
    .earlier = Get number of strings
    removeObject: .files
    .kept = 0
    for .i to stimuli
        if listOf# [.i] = 0 or listOf# [.i] = 1 + .earlier mod lists
            .kept += 1
            stimulus$ [.kept] = stimulus$ [.i]
        endif
    endfor
    stimuli = .kept
endproc

# Every stimulus once in each block, and never the same one twice running.
procedure shuffle
    trials = 0
    for .block to repetitions
        repeat
            for .i to stimuli
                .other = randomInteger (1, .i)
                order [trials + .i] = .i
                order [trials + .i] = order [trials + .other]
                order [trials + .other] = .i
            endfor
            .doublet = if .block > 1 and stimuli > 1 then order [trials + 1] = order [trials] else 0 fi
        until not .doublet
        trials += stimuli
    endfor
    for .i to trials
        answer$ [.i] = ""
        reactionTime [.i] = 0
    endfor
endproc

procedure ask
    .replays = replays
    repeat
        @blank
        demoShow ()
        @play: stimulus$ [order [trial]]
        @showButtons: .replays > 0
        @listen: .replays > 0
        .replays -= 1
    until listen.button
    answer$ [trial] = response$ [listen.button]
    reactionTime [trial] = listen.seconds
endproc

# One sound, or several that are joined by commas, with the silences around them.
procedure play: .stems$
    .parts# = zero# (1 + 2 * (length (.stems$) - length (replace$ (.stems$, ",", "", 0))))
    for .i to size (.parts#)
        if .i mod 2
            .comma = index (.stems$ + ",", ",")
            .parts# [.i] = Read from file: stimulusHead$ + left$ (.stems$, .comma - 1) + stimulusTail$
            .stems$ = mid$ (.stems$, .comma + 1, 1000)
            .rate = Get sampling frequency
            .channels = Get number of channels
        else
            .parts# [.i] = Create Sound from formula: "gap", .channels, 0, max (gap, 1 / .rate), .rate, "0"
        endif
    endfor
    selectObject: .parts#
    .joined = Concatenate
    .end = Get end time
    .whole = Extract part: -silenceBefore, .end + silenceAfter, "rectangular", 1, "no"
    Play
    removeObject: .parts#, .joined, .whole
endproc

procedure showButtons: .canReplay
    demo Text: 0.5, "centre", 0.97, "top", question$
    demo Text special: 0.01, "left", 0.99, "top", "Helvetica", 10, "0", string$ (trial) + " / " + string$ (trials)
    for .i to buttons
        @button: box## [.i, 1], box## [.i, 2], box## [.i, 3], box## [.i, 4], label$ [.i], labelSize
    endfor
    if .canReplay
        @button: replayBox# [1], replayBox# [2], replayBox# [3], replayBox# [4], replayLabel$, 18
    endif
endproc

procedure button: .left, .right, .bottom, .top, .label$, .size
    demo Paint rectangle: "white", .left, .right, .bottom, .top
    demo Draw rectangle: .left, .right, .bottom, .top
    demo Text special: (.left + .right) / 2, "centre", (.bottom + .top) / 2, "half", "Helvetica", .size, "0", .label$
endproc

# Out: .button, or 0 for a replay; .seconds since the buttons appeared.
procedure listen: .canReplay
    stopwatch
    .seconds = 0
    repeat
        @nextInput: .seconds
        .seconds = nextInput.seconds
        .button = 0
        for .i to buttons
            if demoClickedIn (box## [.i, 1], box## [.i, 2], box## [.i, 3], box## [.i, 4]) or demoInput (string$ (.i))
                .button = .i
            endif
        endfor
        .again = demoClickedIn (replayBox# [1], replayBox# [2], replayBox# [3], replayBox# [4]) or demoInput (" ")
    until .button or (.again and .canReplay)
endproc

# What was clicked or typed while the sound played arrives all at once afterwards, and is no answer.
procedure nextInput: .seconds
    repeat
        demoWaitForInput ()
        .seconds += stopwatch
    until .seconds > 0.1
endproc

procedure waitAt: .text$
    @blank
    demo Text: 0.5, "centre", 0.5, "half", .text$
    stopwatch
    @nextInput: 0
endproc

procedure blank
    demo Erase all
    demo Helvetica
    demo Font size: 24
    demo Black
    demo Select inner viewport: 0, 100, 0, 100
    demo Axes: 0, 1, 0, 1
    demo Paint rectangle: 0.85, 0, 1, 0, 1
endproc

# The same file as Praat's own "Extract results" gives. A trial that is still to come has no response.
procedure save
    .text$ = "File type = ""ooTextFile""" + newline$ + "Object class = ""ResultsMFC 2""" + newline$ + newline$
    .text$ += string$ (trials) + newline$
    for .i to trials
        .text$ += """" + stimulus$ [order [.i]] + """ """ + replace$ (answer$ [.i], """", """""", 0) + """ 0 "
        .text$ += string$ (reactionTime [.i]) + newline$
    endfor
    writeFile: file$, .text$
endproc
