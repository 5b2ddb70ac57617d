# Out: a Sound for each step, all selected; a Table of what they hold; and the figure of their contours.
include ../procedures/dialog.proc
include ../procedures/stimulus_fields.proc

repeat
    beginPause: "Make continuum"
    @startComment
    @stepFields
    @drawField
    sentence: "Folder (empty = no files)", ""
    @endDialog
until endDialog.ok
@keepSteps
@keepDraw
@text: "folder", folder$
@fromMenu: "continuum"
