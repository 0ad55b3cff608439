/* Prints the user's dossier again, with the evidence that the plan leads to in place of its own. */
#include "runners/dossier/test_plan.h"

#include <string.h>

static bool is_plain(const char *text)
{
    static const char safe[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-._/ ";
    const size_t length = strlen(text);
    return length > 0 && strspn(text, safe) == length && !strchr("-. ", text[0]) &&
           text[length - 1] != ' ' && !mc_is_same_value(text, "null");
}

static void print_scalar(const char *scalar, mc_buffer *text, mc_error *error)
{
    if (is_plain(scalar)) {
        mc_buffer_print(text, error, "%s", scalar);
        return;
    }
    mc_buffer_print(text, error, "\"");
    for (const unsigned char *at = (const unsigned char *)scalar; *at; at++) {
        if (*at < ' ' || *at == 0x7F) {
            mc_buffer_print(text, error, "\\x%02X", *at);
        } else {
            mc_buffer_print(text, error, "%s%c", *at == '"' || *at == '\\' ? "\\" : "", *at);
        }
    }
    mc_buffer_print(text, error, "\"");
}

/* NOLINTNEXTLINE(misc-no-recursion): no deeper than MC_YAML_MAX_DEPTH */
static void print_node(const mc_yaml *node, mc_buffer *text, mc_error *error)
{
    const bool map = node->kind == MC_YAML_MAP;
    if (node->absent) {
        mc_buffer_print(text, error, "~");
        return;
    }
    if (node->kind == MC_YAML_SCALAR) {
        print_scalar(node->text, text, error);
        return;
    }
    mc_buffer_print(text, error, "%s", map ? "{" : "[");
    for (size_t i = 0; i < node->count; i++) {
        mc_buffer_print(text, error, "%s", i > 0 ? ", " : "");
        if (map) {
            print_scalar(node->keys[i]->text, text, error);
            mc_buffer_print(text, error, ": ");
        }
        print_node(node->items[i], text, error);
    }
    mc_buffer_print(text, error, "%s", map ? "}" : "]");
}

static void print_recording(const mc_test_plan *plan, const mc_planned *recording, mc_buffer *text,
                            mc_error *error)
{
    const mc_structure *const variant = recording->variant;
    const char *const set = plan->scope.recording.set;
    const bool chosen = variant && variant->sign == MC_SIGN_VARIANT;
    mc_buffer_print(text, error, "  - {file: %s", recording->capture);
    if (variant && variant->sign == MC_SIGN_TRACK) {
        mc_buffer_print(text, error, ", track: %s", variant->value);
    }
    if (recording->data[0] && !recording->repeated) {
        mc_buffer_print(text, error, ", data: %s", recording->data);
    }
    if (set || chosen) {
        mc_buffer_print(text, error, ", set: {%s%s%s}", set ? set : "", set && chosen ? ", " : "",
                        chosen ? MC_TEXT("%s: %s", variant->key, variant->value) : "");
    }
    mc_buffer_print(text, error, "}\n");
}

/* The new dossier lies in another folder. */
static void print_waivers(const char *path, mc_buffer *text, mc_error *error)
{
    char *const real = realpath(path, NULL);
    mc_buffer_print(text, error, "waivers: ");
    print_scalar(real ? real : path, text, error);
    mc_buffer_print(text, error, "\n");
    free(real);
}

bool mc_test_plan_print_dossier(const mc_test_plan *plan, mc_buffer *text, mc_error *error)
{
    const mc_yaml *const root = mc_yaml_root(plan->dossier->document);
    for (size_t i = 0; i < root->count; i++) {
        const char *const key = root->keys[i]->text;
        if (mc_word_index("evidence reasons waivers", ' ', key) < 0) {
            mc_buffer_print(text, error, "%s: ", key);
            print_node(root->items[i], text, error);
            mc_buffer_print(text, error, "\n");
        }
    }
    if (plan->dossier->waivers) {
        print_waivers(plan->dossier->waivers, text, error);
    }
    mc_buffer_print(text, error, "evidence:\n");
    if (plan->sheet_rows > 0) {
        mc_buffer_print(text, error, "  - " MC_PLAN_SHEET "\n");
    }
    for (size_t i = 0; i < plan->recording_count; i++) {
        print_recording(plan, &plan->recordings[i], text, error);
    }
    if (plan->claim->kind == MC_CLAIM_RECEIVING_DRIVE) {
        mc_buffer_print(text, error, "  - " MC_PLAN_RUN "\n");
    }
    return !mc_failed(error);
}
