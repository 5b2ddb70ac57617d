# Written by tools/generate.py. Change the declaration, and run that again.
# Compare two readings of one text word by word, such as a learner's and a native speaker's.
form Overlay two readings
    comment Each is a recording with its TextGrid or transcript, or a saved result.
    sentence First_reading
    sentence Second_reading
    sentence Output_folder
    sentence Language unknown
    sentence More_options
endform

include ../procedures/bridge.proc

@text: "first_reading", first_reading$
@text: "second_reading", second_reading$
@text: "output_folder", output_folder$
@text: "language", language$
@text: "more_options", more_options$
@text: "operation", "overlay"
@python: "operation"
