# Written by tools/generate.py. Change the declaration, and run that again.
# Make a small synthetic study, with transcripts, to try `fit --design` and `contrast` on.
form Create example study
    sentence New_folder
    sentence More_options
endform

include ../procedures/bridge.proc

@text: "new_folder", new_folder$
@text: "more_options", more_options$
@text: "operation", "demo-study"
@python: "operation"
