@action: "TextGrid," + withGrid$, "To Tables...", "tables"
@fixed: "New", "Fit folder...", "fit_folder"
@fixed: "New", "Tables from results folder...", "folder_tables"
@fixed: "New", "Report on results folder...", "report"
