# Take the results of a job in the background or, if it is not done, show how far it is. See background.proc.
form Fujisaki
    text Files
endform

include ../procedures/dialog.proc

@listObjects
listed$ = listObjects.names$
newest = listObjects.newest
runScript: bridge.exchange$, "take", files$, ""
@nameApart: listed$, newest
