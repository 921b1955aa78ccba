"""The story as one HTML page that needs no network."""

from jinja2 import Environment, PackageLoader, StrictUndefined

from subsched.values.text import number_style, plural, printable
from subsched.views.charts import LABELLED_JOBS, alpha_chart, dates_chart, gantt_chart
from subsched.views.instance_view import job_listing, penalty_listings
from subsched.views.story import Story

__all__ = ["render", "story_page"]


def render(template: str, **values: object) -> str:
    """Fill in a page. Everything but the charts, which matplotlib escapes, is escaped here."""
    environment = Environment(
        loader=PackageLoader("subsched", "views"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
    )
    return environment.get_template(template).render(values)


def story_page(story: Story) -> str:
    """Render the story."""
    show = number_style(story.instance.decimals)
    best = show(story.solution.r)
    dates = [chapter.date for chapter in story.chapters]
    return render(
        "page.html",
        story=story,
        show=show,
        solution=story.solution,
        jobs=job_listing(story.instance, story.solution.rejected, show),
        terms=penalty_listings(story.instance, show),
        title=printable(story.instance.name or plural(len(story.instance.jobs), "job")),
        shown=best if best in dates else next(iter(dates), None),
        merged=len(story.solution.schedule) > LABELLED_JOBS,
        gantt=gantt_chart(story.solution),
        dates=dates_chart(story.solution),
        alphas=[alpha_chart(chapter.run) for chapter in story.chapters],
    )
