# Commands that need no selection: New > Fujisaki, Open > Fujisaki and Help in the Objects window.
@fixed: "New", "Fit folder...", "fit_folder"
@fixed: "New", "Tables from results folder...", "folder_tables"
@fixed: "New", "Report on results folder...", "report"
@separator
@fixed: "New", "Build same/different test...", "same_different"
@fixed: "New", "Build identification test...", "identification"
@separator
@fixed: "New", "Compare methods in folder...", "compare_folder"
@fixed: "New", "Evaluate results...", "evaluate_folder"
@separator
@fixed: "New", "Learn prototype...", "prototype"
@fixed: "New", "Train generative model on folder...", "train_folder"
@fixed: "New", "Create random contour...", "sample"

@fixed: "Open", "Read PAC, f0_ascii or JSON file...", "read_commands"
@fixed: "Open", "Collect listening test...", "collect"

Add menu command: "Objects", "Help", "Fujisaki help", "", 0, "scripts/help.praat"
