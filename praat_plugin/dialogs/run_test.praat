# Runs a test's own run.praat for one listener.
include ../procedures/dialog.proc
include ../procedures/folder_field.proc

beginPause: "Run listening test"
    sentence: "Listener (name or code)", ""
    @folderField: "test_folder"
clicked = endPause: "Cancel", "Choose...", "OK", 3, 1
if clicked > 1
    @folderOrChoose: if clicked = 2 then "" else folder$ fi, "Folder of the listening test"
    @wholePath: folderOrChoose.folder$
    if not fileReadable (wholePath.path$ + "/run.praat")
        exitScript: wholePath.path$, " holds no listening test. Choose the folder that has its run.praat.", newline$
    endif
    # The test inherits the answer. One that was built by release 0.2.0 would not ask for itself.
    if praatVersion >= 7000
        askForTrust ()
    endif
    runScript: wholePath.path$ + "/run.praat", listener$
endif
