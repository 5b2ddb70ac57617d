# For each job in the background: its results if it is done, else how far it is. See procedures/background.proc.
include ../procedures/dialog.proc

@listObjects
jobs = 0
for i to size (listObjects.ids#)
    selectObject: listObjects.ids# [i]
    if selected$ () = "Table Fujisaki_is_working"
        jobs += 1
        files$ [jobs] = Get value: 1, "files"
    endif
endfor
@selectOnly: listObjects.selection#
for i to jobs
    runScript: "../procedures/take_reply.praat", files$ [i]
endfor
if jobs = 0
    writeInfoLine: "No Fujisaki job is running."
endif
