# Written by tools/generate.py. Change the declaration, and run that again.
# Show a study's factors, levels and empty cells, without fitting anything.
form Check design
    comment Recordings or results. A design looks like {speaker}_{item}_{focus}.
    sentence Study_folder
    sentence Design_(optional)
    sentence Tier_of_items_(optional)
    sentence More_options
endform

include ../procedures/bridge.proc

@text: "study_folder", study_folder$
@text: "design", design$
@text: "tier_of_items", tier_of_items$
@text: "more_options", more_options$
@text: "operation", "design"
@python: "operation"
