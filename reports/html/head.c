/* The start of every page. */
#include "reference/base/embedded.h"
#include "reports/html/parts.h"

extern const mc_embedded mc_style_files[];

void mc_html_open(mc_markup *page, const char *title)
{
    mc_verbatim(page, "<!DOCTYPE html>\n");
    mc_tag(page, "html", NULL);
    mc_attribute(page, "lang", "en");
    mc_tag(page, "head", NULL);
    mc_verbatim(page, "<meta charset='utf-8'/>"
                      "<meta name='viewport' content='width=device-width, initial-scale=1'/>");
    mc_element(page, "title", NULL, "%s", title);
    mc_tag(page, "style", NULL);
    mc_verbatim(page, mc_style_files[0].text);
    mc_end(page);
}

void mc_html_body(mc_markup *page, const char *class_name)
{
    mc_end(page);
    mc_tag(page, "body", class_name);
    mc_html_patterns(page);
}

void mc_html_head(mc_markup *page, const char *heading, const char *title)
{
    mc_html_open(page, MC_TEXT("magcheck: %.380s", title));
    mc_html_body(page, NULL);
    mc_element(page, "h1", NULL, "%s by magcheck %s", heading, MAGCHECK_VERSION);
}
