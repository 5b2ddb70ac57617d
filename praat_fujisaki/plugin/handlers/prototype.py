"""The command "Learn prototype..."."""

from __future__ import annotations

from praat_fujisaki.formats.prototype import write_prototype
from praat_fujisaki.learning.prototype import learn_from, report
from praat_fujisaki.plugin.reply import Reply
from praat_fujisaki.plugin.request import Request


def handle(request: Request, reply: Reply) -> None:
    request.options()
    folder, path = request.path("results_folder"), request.path("prototype_file")
    prototype, lesson = learn_from([folder], request.text("method"), request.text("language").strip() or None)
    write_prototype(prototype, path)
    reply.info(report(prototype, lesson, path))
    reply.warn(lesson.warnings)
