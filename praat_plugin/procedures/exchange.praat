# Write the request and the selected objects, start Python, and run the script that it answers with.
# Praat 7 asks for trust, script by script, before each call that writes, deletes or starts a process. So all those
# calls are here, and there are four: write the request, save the objects, start Python, and have Python tidy up.
# The task is "ask", with a request; "take", with the stem of a background job's files; or "relay", with a message.
form Fujisaki
    word Task
    text Request
    text Temporaries
endform

include versions.proc
include launch.proc
include waiting.proc
include background.proc

mend$ = "Choose Help > ""Repair Fujisaki installation"" in the Objects window. If that ends here too, "
... + "download praat-fujisaki again, and run the installer in its folder ""installers""."
answered = 0
stem$ = ""
objects = numberOfSelected ()
for i to objects
    id [i] = selected (i)
    fullName$ [i] = selected$ (i)
endfor

if task$ = "ask"
    @ask
elsif task$ = "relay"
    @findPython
    nocheck runSubprocess: python$, "-m", "praat_fujisaki.plugin", "relay", preferencesDirectory$, request$
elsif fileReadable (request$ + "background")
    stem$ = request$
    if fileReadable (stem$ + "reply")
        @findPython
        @takeReply
    else
        @showProgress
    endif
endif

procedure ask
    # Single files and no folder, because Praat cannot delete a folder on Windows.
    repeat
        stem$ = temporaryDirectory$ + "/.fujisaki-" + replace_regex$ (date$ (), "\D", "", 0)
        ... + "-" + string$ (randomInteger (1, 1e12)) + "-"
    until not fileReadable (stem$ + "request")
    .mayLeave = menusEndScripts and index (request$, newline$ + "field" + tab$ + "menu_command" + tab$)
    if .mayLeave
        request$ += "field" + tab$ + "background" + tab$ + replace$ (preferencesDirectory$, "\", "\\", 0) + newline$
    endif
    @findPython
    @sendRequest
    @sendObjects
    @launch: python$, stem$ + "request"
    leaveInBackground.left = 0
    if .mayLeave and fileReadable (stem$ + "progress")
        @leaveInBackground
    endif
    if not leaveInBackground.left
        @awaitReply
        @receive
        @finish: ""
    endif
endproc

procedure findPython
    python$ = ""
    if fileReadable ("../python.txt")
        python$ = replace_regex$ (readFile$ ("../python.txt"), "[\r\n]+", "", 0)
    endif
    if python$ = ""
        @finish: "The Fujisaki plugin does not know where Python is. " + mend$
    endif
endproc

procedure sendRequest
    request$ += "plugin" + tab$ + defaultDirectory$ + newline$ + "folder" + tab$ + shellDirectory$ + newline$
    for .i to objects
        .file$ = stem$ + "in" + string$ (.i)
        if startsWith (fullName$ [.i], "LongSound ")
            # Python reads the sound file itself, a part at a time.
            selectObject: id [.i]
            .info$ = Info
            .file$ = extractLine$ (.info$, "Associated file: ")
        endif
        request$ += "object" + tab$ + string$ (id [.i]) + tab$ + fullName$ [.i] + tab$ + .file$ + newline$
    endfor
    @selectAsBefore
    nocheck writeFile: stem$ + "request", request$
    @requireFile: stem$ + "request"
endproc

# A file for each object is quicker, but costs a question each. Python takes a file of several objects apart.
procedure sendObjects
    .together = asksForTrust and objects - numberOfSelected ("LongSound") > 1
    for .i to objects
        if startsWith (fullName$ [.i], "LongSound ")
            minusObject: id [.i]
        elsif not .together
            selectObject: id [.i]
            @saveSelected: stem$ + "in" + string$ (.i)
        endif
    endfor
    if .together
        @saveSelected: stem$ + "objects"
    endif
    @selectAsBefore
endproc

procedure saveSelected: .file$
    nocheck Save as binary file: .file$
    @requireFile: .file$
endproc

procedure requireFile: .file$
    if not fileReadable (.file$)
        .trust$ = if asksForTrust then " If Praat asks whether you trust the script, answer Yes." else "" fi
        @finish: "The Fujisaki plugin cannot write its temporary files in " + temporaryDirectory$
        ... + ". Check the free space and the permissions there." + .trust$
    endif
endproc

procedure awaitReply
    .long = fileReadable (stem$ + "progress")
    if .long
        @followProgress
        @selectAsBefore
    endif
    answered = fileReadable (stem$ + "reply")
    if answered
    elsif .long
        @finish: "Python stopped before the work was done, perhaps for lack of memory. Run the command again."
    elsif fileReadable (python$)
        @finish: "Python (" + python$ + ") did not answer: it is broken, has lost the package praat-fujisaki, "
        ... + "or ran out of memory. " + mend$
    else
        @finish: "Python is no longer at " + python$ + "; it was moved or removed. " + mend$
    endif
endproc

# The reply's last step adds a Table to the selection, which shows that it ran to its end.
procedure receive
    if environment$ ("PRAAT_FUJISAKI_DEBUG") = ""
        nocheck runScript: stem$ + "reply"
    else
        runScript: stem$ + "reply"
    endif
    .last$ = if numberOfSelected () then selected$ (-1) else "" fi
    if .last$ <> "Table fujisaki_done"
        @finish: "Praat could not take over all of Python's results. Check the free memory and disk space. " + mend$
    endif
    removeObject: selected (-1)
    if fileReadable (stem$ + "error")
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
    if answered and (asksForTrust or task$ = "take")
        # Given the reply, Python deletes all the files, for one question.
        @launch: python$, stem$ + "reply"
    endif
    @delete: "reply"
    @delete: "error"
    @delete: "progress"
    @delete: "objects"
    for .i to objects
        @delete: "in" + string$ (.i)
    endfor
    .i = 1
    while stem$ <> "" and fileReadable (stem$ + "out" + string$ (.i))
        @delete: "out" + string$ (.i)
        .i += 1
    endwhile
    @delete: "request"
    @removeTemporaries
    if .error$ <> ""
        exitScript: .error$, newline$
    endif
endproc

procedure removeTemporaries
    while temporaries$ <> ""
        removeObject: extractNumber (temporaries$, "")
        temporaries$ = mid$ (temporaries$, index (temporaries$, " ") + 1, 10000)
    endwhile
endproc

procedure delete: .part$
    if stem$ <> "" and fileReadable (stem$ + .part$)
        deleteFile: stem$ + .part$
    endif
endproc
