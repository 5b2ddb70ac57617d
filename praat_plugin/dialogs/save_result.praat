# Out: NAME.fujisaki.json, .TextGrid and .PitchTier in the folder. It asks before it replaces a result.
include ../procedures/dialog.proc
include ../procedures/folder_field.proc

beginPause: "Save Fujisaki result files"
@folderField: "results_folder"
@endFolderDialog: "results_folder", "Folder for the result files"
@text: "folder", endFolderDialog.folder$

@recordingName
stem$ = endFolderDialog.folder$ + "/" + recordingName.name$ + ".fujisaki."
if fileReadable (stem$ + "json") or fileReadable (stem$ + "TextGrid")
    beginPause: "Replace the result?"
        comment: "This folder has a result for " + recordingName.name$ + " already."
        comment: "If you keep both, the new one gets a number after its name."
    clicked = endPause: "Cancel", "Keep both", "Replace", 2, 1
    if clicked = 1
        exitScript ()
    endif
    @text: "earlier_result", if clicked = 2 then "keep both" else "replace" fi
endif
@fromMenu: "save_result"

# Out: .name$. A result is named after its sound or, with none, after its contour.
procedure recordingName
    .name$ = ""
    @prefer: "PitchTier"
    @prefer: "Pitch"
    @prefer: "Manipulation"
    @prefer: "LongSound"
    @prefer: "Sound"
endproc

procedure prefer: .class$
    if numberOfSelected (.class$)
        recordingName.name$ = selected$ (.class$)
    endif
endproc
