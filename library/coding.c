/* Encoding and decoding through the library, from memory to memory. */
#include "library/inside.h"

#include "reference/base/io/compression.h"
#include "reference/containers/input.h"
#include "reference/containers/output.h"
#include "reference/convert.h"

/* An encoder's input is no recording, so it may well hold no record. */
static void report_loss(mc_account *account, bool decoded, mc_error *error)
{
    if (decoded) {
        mc_account_close(account, &(mc_error){0});
    }
    if (account->losses > 0) {
        char text[MC_ERROR_SIZE];
        mc_error_store(
            error, MC_ERROR_CORRUPT, "%s",
            mc_loss_text(mc_gravest_loss(account->kept, account->kept_count), text, sizeof text));
    }
}

static mc_output *open_output(const char *format, mc_buffer *bytes, const mc_context *context,
                              mc_error *error)
{
    size_t stem;
    if (mc_compression_of_name(format, &stem) != MC_COMPRESSION_NONE) {
        mc_error_store(error, MC_ERROR_USAGE, "the library does not compress its output");
        return NULL;
    }
    const mc_container *const container = mc_output_container(format, error);
    return container ? mc_output_create(container, mc_sink_of_buffer(bytes, error), context, error)
                     : NULL;
}

/* Encodes if `encoder` is given, else decodes. Returns whether `bytes` are worth keeping. */
static bool convert(const magcheck *checker, const mc_codec *encoder, mc_source *source,
                    const char *format, mc_buffer *bytes, mc_error *error)
{
    mc_account account = {0};
    mc_context context = checker->validation.context;
    context.account = &account;
    mc_input *const input = encoder ? mc_open_user_data(source, "buffer", &context, error)
                                    : mc_input_of_source(source, "buffer", &context, error);
    mc_output *const output = input ? open_output(format, bytes, &context, error) : NULL;
    bool keep = false;
    if (output && encoder) {
        keep = mc_encode(encoder, input, output, error) && account.losses == 0;
    } else if (output) {
        keep = mc_decode(checker->validation.standard, input, output, error) ||
               mc_input_broke_off(error);
    }
    mc_error writing = {0};
    keep = keep && mc_output_finish(output, &writing);
    mc_error_copy(error, &writing);
    report_loss(&account, !encoder, error);
    mc_output_close(output);
    mc_input_close(input);
    mc_account_free(&account);
    return keep;
}

static magcheck_error *run(const magcheck *checker, bool encode, const void *data, size_t size,
                           const char *format, void **output, size_t *output_size)
{
    mc_error error = {0};
    mc_buffer bytes = {0};
    const char *const standard = checker->validation.standard;
    const locale_t before = uselocale(checker->plain);
    if (encode && !standard) {
        mc_error_store(&error, MC_ERROR_USAGE, "set the option 'standard' before encoding");
    } else if (!convert(checker, encode ? mc_codec_named(standard, &error) : NULL,
                        mc_source_of_memory(data, size, &error), format, &bytes, &error)) {
        mc_buffer_free(&bytes);
    }
    uselocale(before);
    *output = bytes.data;
    *output_size = bytes.size;
    return mc_hand_over(&error);
}

magcheck_error *magcheck_encode(const magcheck *checker, const void *data, size_t size,
                                const char *format, void **output, size_t *output_size)
{
    return run(checker, true, data, size, format, output, output_size);
}

magcheck_error *magcheck_decode(const magcheck *checker, const void *data, size_t size,
                                const char *format, void **output, size_t *output_size)
{
    return run(checker, false, data, size, format, output, output_size);
}
