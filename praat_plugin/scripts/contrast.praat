# Written by tools/generate.py. Change the declaration, and run that again.
# Compare a study's conditions, with 95 % intervals and figures.
form Contrast conditions
    comment A factor is a name in the design, as focus in {speaker}_{item}_{focus}.
    sentence Results_folder
    sentence Factor
    sentence Reference_level_(optional)
    sentence Folder_for_the_finding_(optional)
    sentence More_options
endform

include ../procedures/bridge.proc

@text: "results_folder", results_folder$
@text: "factor", factor$
@text: "reference_level", reference_level$
@text: "folder_for_the_finding", folder_for_the_finding$
@text: "more_options", more_options$
@text: "operation", "contrast"
@python: "operation"
