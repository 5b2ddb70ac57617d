# In: the folder of a listening test, with the listeners' ResultsMFC files in it; or selected ResultsMFC objects.
# Out: the Table per condition and listener, selected; the figure; and files in the test's folder "scores".
form Collect listening test
    comment Leave the folder empty to choose it in the next window.
    sentence Test_folder
    boolean Only_the_selected_results 0
    boolean Draw 1
    sentence More_options
endform

if test_folder$ = ""
    test_folder$ = chooseDirectory$: "Folder of the listening test"
    if test_folder$ = ""
        exitScript ()
    endif
endif

include ../procedures/bridge.proc
@text: "test_folder", test_folder$
@number: "only_selected", only_the_selected_results
@number: "draw", draw
@text: "more_options", more_options$
@picture
@python: "collect"
