# Write the request and the selected objects, start Python, and run the script that it answers with.
# Everything that writes, deletes or starts a process is here, so that Praat 7 asks for trust only once.
form Fujisaki
    text Request
    text Temporaries
endform

include launch.proc

mend$ = "Open a terminal and repeat the installation (""praat-fujisaki install""); "
... + """praat-fujisaki doctor"" tells what is wrong."
objects = numberOfSelected ()
for i to objects
    id [i] = selected (i)
    fullName$ [i] = selected$ (i)
endfor

# Single files and no folder, because Praat cannot delete a folder on Windows.
repeat
    stem$ = temporaryDirectory$ + "/.fujisaki-" + replace_regex$ (date$ (), "\D", "", 0)
    ... + "-" + string$ (randomInteger (1, 1e12)) + "-"
until not fileReadable (stem$ + "request")

@findPython
@send
@launch: python$, stem$ + "request"
@awaitReply
@receive
@finish: ""

procedure findPython
    python$ = ""
    if fileReadable ("../python.txt")
        python$ = replace_regex$ (readFile$ ("../python.txt"), "[\r\n]+", "", 0)
    endif
    if python$ = ""
        @finish: "The Fujisaki plugin does not know where Python is. " + mend$
    endif
endproc

procedure send
    request$ += "plugin" + tab$ + defaultDirectory$ + newline$ + "folder" + tab$ + shellDirectory$ + newline$
    nocheck writeFile: stem$ + "request", request$
    @requireFile: stem$ + "request"
    for .i to objects
        selectObject: id [.i]
        .file$ = stem$ + "in" + string$ (.i)
        if startsWith (fullName$ [.i], "LongSound ")
            # Python reads the sound file itself, a part at a time.
            .info$ = Info
            .file$ = extractLine$ (.info$, "Associated file: ")
        else
            nocheck Save as binary file: .file$
            @requireFile: .file$
        endif
        appendFileLine: stem$ + "request", "object", tab$, id [.i], tab$, fullName$ [.i], tab$, .file$
    endfor
    @selectAsBefore
endproc

procedure requireFile: .file$
    if not fileReadable (.file$)
        @finish: "The Fujisaki plugin cannot write its temporary files in " + temporaryDirectory$
        ... + ". Check the free space and the permissions there."
    endif
endproc

# A long job goes on in the background and writes a progress file every second, which is shown and deleted here.
procedure awaitReply
    .shown$ = ""
    .quiet = if fileReadable (stem$ + "progress") then 0 else 1000 fi
    while .quiet < 60 and not fileReadable (stem$ + "reply")
        if fileReadable (stem$ + "progress")
            .progress$ = readFile$ (stem$ + "progress")
            deleteFile: stem$ + "progress"
            if .progress$ <> .shown$
                writeInfoLine: .progress$
                @redraw
                .shown$ = .progress$
            endif
            .quiet = 0
        endif
        sleep (0.1)
        .quiet += 0.1
    endwhile
    if fileReadable (stem$ + "reply")
    elsif .shown$ <> ""
        @finish: "Python stopped before the work was done, perhaps for lack of memory. Run the command again."
    elsif fileReadable (python$)
        @finish: "Python (" + python$ + ") did not answer: it is broken, has lost the package praat-fujisaki, "
        ... + "or ran out of memory. " + mend$
    else
        @finish: "Python is no longer at " + python$ + "; it was moved or removed. " + mend$
    endif
endproc

# On Linux no window is redrawn while a script runs, except during an analysis that has a progress bar.
procedure redraw
    if unix
        .tone = Create Sound from formula: "progress", 1, 0, 0.05, 8000, "sin (1000 * x)"
        .pitch = To Pitch: 0, 75, 600
        removeObject: .tone, .pitch
        @selectAsBefore
    endif
endproc

# The reply's last line deletes it, which shows that it ran to its end.
procedure receive
    if environment$ ("PRAAT_FUJISAKI_DEBUG") = ""
        nocheck runScript: stem$ + "reply"
    else
        runScript: stem$ + "reply"
    endif
    if fileReadable (stem$ + "reply")
        @finish: "Praat could not take over all of Python's results. Check the free memory and disk space. " + mend$
    elsif fileReadable (stem$ + "error")
        @finish: readFile$ (stem$ + "error")
    endif
endproc

procedure selectAsBefore
    if objects
        nocheck selectObject: id [1]
    endif
    for .i from 2 to objects
        nocheck plusObject: id [.i]
    endfor
endproc

# Leave no file and no temporary object behind; then end with the error, if there is one.
procedure finish: .error$
    deleteFile: stem$ + "request"
    deleteFile: stem$ + "reply"
    deleteFile: stem$ + "error"
    deleteFile: stem$ + "progress"
    for .i to objects
        deleteFile: stem$ + "in" + string$ (.i)
    endfor
    .i = 1
    while fileReadable (stem$ + "out" + string$ (.i))
        deleteFile: stem$ + "out" + string$ (.i)
        .i += 1
    endwhile
    while temporaries$ <> ""
        removeObject: extractNumber (temporaries$, "")
        temporaries$ = mid$ (temporaries$, index (temporaries$, " ") + 1, 10000)
    endwhile
    if .error$ <> ""
        exitScript: .error$, newline$
    endif
endproc
