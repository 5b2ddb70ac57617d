# The contrasts of praat-fujisaki, with lme4. Run it with Rscript, or source() it with this folder as working directory.
# It is written anew with the tables, so change a copy. It needs: install.packages(c("lme4", "lmerTest"))

@CHOICES@

script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE))
folder <- if (file.exists(paste0(table, ".fujisaki.csv"))) "." else dirname(gsub("~+~", " ", script, fixed = TRUE))

# Any of the tables, as in load_table("words"). Labels stay text, such as "007", "T", "NA" and "+focus".
load_table <- function(name) {
  lines <- readLines(file.path(folder, paste0(name, ".fujisaki.csv")), encoding = "UTF-8")
  lines[1] <- sub("^\ufeff", "", lines[1])
  rows <- read.csv(text = lines, sep = separator, colClasses = "character", na.strings = "", check.names = FALSE)
  plain <- function(text) sub("^'(\\s*[-=+@\uff1d\uff0b\uff0d\uff20])", "\\1", text)  # Guarded against spreadsheets.
  names(rows) <- plain(names(rows))
  rows[] <- Map(function(cells, is_label) if (is_label) plain(cells) else type.convert(cells, dec = decimal, as.is = TRUE),
                rows, names(rows) %in% labels)
  rows
}

# Random intercepts and uncorrelated slopes for speakers and items, as far as the design tells them apart.
formula_for <- function(d, fixed) {
  count <- function(...) nrow(unique(d[c(...)]))
  slopes <- c(list(NULL), as.list(fixed), if (length(fixed) > 1) list(fixed))
  units <- c(rep(list("speaker", "item"), length(slopes)), list(c("speaker", "item")))
  slopes <- c(rep(slopes, each = 2), list(NULL))
  terms <- paste(fixed, collapse = " * ")
  taken <- list()
  for (k in seq_along(units)) {
    cells <- c(units[[k]], slopes[[k]])
    is_taken <- any(vapply(taken, function(other) count(cells, other) == min(count(cells), count(other)), TRUE))
    if (count(cells) < nrow(d) && count(cells, fixed) > count(fixed) && !is_taken) {
      taken <- c(taken, list(cells))
      slope <- if (is.null(slopes[[k]])) "1" else paste("0 +", paste(slopes[[k]], collapse = ":"))
      terms <- c(terms, sprintf("(%s | %s)", slope, paste(units[[k]], collapse = ":")))
    }
  }
  paste("y ~", paste(terms, collapse = " + "))
}

# `level` against the reference at one level of the crossed factor; at two, the interaction.
contrast <- function(measure, level, withins) {
  own <- data[data$level %in% c(reference, level) & data$within %in% withins & !is.na(data[[measure]]), ]
  d <- data.frame(y = own[[measure]], speaker = factor(own$speaker), item = factor(own$item),
                  level = (own$level == level) - 0.5, within = (own$within != withins[1]) - 0.5)
  fixed <- c("level", if (length(withins) > 1) "within")
  if (nrow(unique(d[fixed])) < 2^length(fixed)) return(NULL)
  own_values <- !duplicated(d[c("speaker", fixed, "y")])
  if (sum(own_values) == nrow(unique(d[c("speaker", fixed)]))) d <- transform(d[own_values, ], item = "")  # A constant.
  model <- formula_for(d, fixed)
  fit <- try(silent = TRUE, if (grepl("|", model, fixed = TRUE)) {
    suppressMessages(lmerTest::lmer(as.formula(model), d, control = lme4::lmerControl(optimizer = "bobyqa")))
  } else lm(as.formula(model), d))
  if (inherits(fit, "try-error")) return(message(measure, ", ", level, ": ", fit))
  found <- tail(coef(summary(fit)), 1)
  df <- if (inherits(fit, "lm")) df.residual(fit) else found[, "df"]
  half <- qt(0.975, df) * found[2]
  data.frame(level, kind = c("difference", "interaction")[length(fixed)], within = tail(withins, 1), measure,
             difference = found[1], low = found[1] - half, high = found[1] + half, se = found[2], df, model)
}

data <- load_table(table)
column <- function(name) if (is.na(name)) "" else replace(data[[name]], is.na(data[[name]]), "")
data[c("speaker", "item", "level", "within")] <- lapply(c(speaker, item, by, cross), column)
data <- data[data$level != "" & !(if (is.null(data$rejected)) FALSE else data$rejected %in% TRUE), ]
withins <- c(cross_reference, setdiff(unique(data$within), c(cross_reference, "")))
contrasts <- NULL
for (place in c(as.list(withins), lapply(withins[-1], function(other) c(withins[1], other))))
  for (level in setdiff(unique(data$level), reference))
    for (measure in measures) contrasts <- rbind(contrasts, contrast(measure, level, place))
print(contrasts[names(contrasts) != "model"], digits = 3, row.names = FALSE)
