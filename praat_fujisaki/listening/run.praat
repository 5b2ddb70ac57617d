# Runs this listening test for one listener, and saves the answers in the folder "results".
# In Praat: Praat > Open Praat script..., then Run > Run. No plugin is needed.
form Listening test
    sentence Listener_(name_or_code)
endform

name$ = replace_regex$ (listener$, "^[ .]+|[ .]+$", "", 0)
if name$ = "" or index_regex (name$, "[\\/:*?""<>|]")
    exitScript: "Give the listener a name or code without any of these signs: \ / : * ? "" < > |", newline$
endif
file$ = "results/" + name$ + ".ResultsMFC"
if fileReadable (file$)
    exitScript: "There are results for """, name$, """ already. Choose another name.", newline$
endif

# Better to learn now than after the last trial that nothing can be saved here.
createDirectory: "results"
writeFile: "results/.writable", "yes"
deleteFile: "results/.writable"

experiment = Read from file: "test.ExperimentMFC"
Run
message$ = "When the test is over, click Save."
repeat
    beginPause: "Save the answers"
        comment: message$
    endPause: "Save", 1
    selectObject: experiment
    results = nowarn Extract results
    Rename: name$
    Save as text file: file$
    trials = Get number of trials
    last$ = Get response: trials
    if last$ = ""
        Remove
        message$ = "The test is not over; the answers so far are saved. Go on with it, then click Save again."
    endif
until last$ <> ""
writeInfoLine: "The answers are saved as ", defaultDirectory$, "/", file$
