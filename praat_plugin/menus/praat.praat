@action: sounds$ + "," + contours$, "Fit model...", "fit"
