# Commands that need no selection: New > Fujisaki, Open > Fujisaki and Help in the Objects window.
@fixed: "New", "Fit folder...", "dialogs/fit_folder"
@fixed: "New", "Review results folder...", "dialogs/review"
@fixed: "New", "Tables from results folder...", "dialogs/folder_tables"
@fixed: "New", "Report on results folder...", "dialogs/report"
@generatedCommands: "New"
@separator
@submenu: "Listening test"
@fixed: "New", "Build same/different test...", "dialogs/same_different"
@fixed: "New", "Build identification test...", "dialogs/identification"
@fixed: "New", "Run listening test...", "dialogs/run_test"
@fixed: "New", "Collect listening test...", "dialogs/collect"
@generatedCommands: "New > Listening test"
@submenu: "More"
@fixed: "New", "Compare methods in folder...", "dialogs/compare_folder"
@fixed: "New", "Evaluate results...", "scripts/evaluate_folder"
@fixed: "New", "Learn prototype...", "scripts/prototype"
@fixed: "New", "Train generative model on folder...", "scripts/train_folder"
@fixed: "New", "Create random contour...", "scripts/sample"
@generatedCommands: "New > More"
@submenu: ""
if menusEndScripts
    @fixed: "New", "Show progress", "dialogs/progress"
endif

@fixed: "Open", "Read m4a, video, ELAN or F0 table...", "scripts/read_recording"
@fixed: "Open", "Read PAC, f0_ascii or JSON file...", "scripts/read_commands"
@fixed: "Open", "Collect listening test...", "dialogs/collect"

Add menu command: "Objects", "Help", "Fujisaki help", "", 0, "scripts/help.praat"
Add menu command: "Objects", "Help", "Check Fujisaki installation", "", 0, "scripts/check_installation.praat"
Add menu command: "Objects", "Help", "Repair Fujisaki installation...", "", 0, "scripts/repair_installation.praat"
Add menu command: "Objects", "Help", "Uninstall Fujisaki...", "", 0, "scripts/uninstall.praat"
