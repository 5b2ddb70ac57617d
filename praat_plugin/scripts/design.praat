# Written by tools/generate.py. Change the declaration, and run that again.
# Show a study's factors, levels and empty cells, without fitting anything.
form Check design
    comment The design is a pattern such as {speaker}_{item}_{condition}, or a table.
    sentence Recordings_or_results
    sentence Design_(optional)
    sentence Items_(optional)
    sentence More_options
endform

include ../procedures/bridge.proc

@text: "recordings_or_results", recordings_or_results$
@text: "design", design$
@text: "items", items$
@text: "more_options", more_options$
@text: "operation", "design"
@python: "operation"
