/* The few SVG shapes that the figures are made of. */
#include "reports/html/parts.h"

void mc_svg_open(mc_markup *page, const char *class_name, double width, double height,
                 const char *label)
{
    mc_tag(page, "figure", class_name);
    mc_tag(page, "svg", NULL);
    mc_attribute(page, "viewBox", "0 0 %.0f %.0f", width, height);
    mc_attribute(page, "role", "img");
    mc_attribute(page, "aria-label", "%s", label);
}

void mc_svg_close(mc_markup *page, const char *caption)
{
    mc_end(page);
    mc_element(page, "figcaption", NULL, "%s", caption);
    mc_end(page);
}

void mc_svg_box(mc_markup *page, const char *class_name, double x, double y, double width,
                double height, const char *title)
{
    mc_tag(page, "rect", class_name);
    mc_attribute(page, "x", "%.4g", x);
    mc_attribute(page, "y", "%.4g", y);
    mc_attribute(page, "width", "%.4g", width);
    mc_attribute(page, "height", "%.4g", height);
    if (title) {
        mc_element(page, "title", NULL, "%s", title);
    }
    mc_end_short(page);
}

void mc_svg_line(mc_markup *page, const char *class_name, double x1, double y1, double x2,
                 double y2)
{
    mc_tag(page, "path", class_name);
    mc_attribute(page, "d", "M%.4g %.4gL%.4g %.4g", x1, y1, x2, y2);
    mc_end_short(page);
}

void mc_svg_text(mc_markup *page, const char *anchor, double x, double y, const char *text)
{
    mc_tag(page, "text", anchor);
    mc_attribute(page, "x", "%.4g", x);
    mc_attribute(page, "y", "%.4g", y);
    mc_words(page, "%s", text);
    mc_end(page);
}

void mc_html_patterns(mc_markup *page)
{
    static const struct {
        const char *id, *ground, *ink, *strokes;
    } patterns[] = {
        {"mended", "#f6c453", "#5c4300", "M0 6L6 0"},
        {"missing", "#ffffff", "#b3261e", "M0 0L6 6M0 6L6 0"},
        {"spare", "#e4e6e9", "#5a6470", "M0 3H6"},
    };
    mc_tag(page, "svg", "patterns");
    mc_attribute(page, "aria-hidden", "true");
    for (size_t i = 0; i < MC_COUNT(patterns); i++) {
        mc_tag(page, "pattern", NULL);
        mc_attribute(page, "id", "%s", patterns[i].id);
        mc_attribute(page, "width", "6");
        mc_attribute(page, "height", "6");
        mc_attribute(page, "patternUnits", "userSpaceOnUse");
        mc_verbatim(page, MC_TEXT("<path d='M0 0H6V6H0z' fill='%s'/><path d='%s' stroke='%s'/>",
                                  patterns[i].ground, patterns[i].strokes, patterns[i].ink));
        mc_end(page);
    }
    mc_end(page);
}
