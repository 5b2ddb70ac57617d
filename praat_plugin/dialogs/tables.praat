# Out: the Tables of commands, recordings and, where there is text, words and syllables; all selected.
include ../procedures/dialog.proc
include ../procedures/fit_fields.proc

@languageDialog: "Fujisaki commands to Tables", "The language tells stress and function words."
@fromMenu: "tables"
