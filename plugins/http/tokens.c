/* The setting http-tokens. No message quotes any of it, since a slip could put a token anywhere. */
#include "tokens.h"

#include "settings.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static bool is_visible_ascii(const char *text)
{
    while (*text > ' ' && *text <= '~') {
        text++;
    }
    return *text == '\0';
}

/* A path would seem to narrow the token's use, and a wildcard to widen it, but neither does. */
static bool is_only_origin(const char *text)
{
    const char *mark = strstr(text, "://");
    const char *rest = mark ? mark + strlen("://") : text;
    rest += strcspn(rest, "/?#@*");
    return (!mark || is_web(text)) && (*rest == '\0' || strcmp(rest, "/") == 0);
}

/* The entry, "ORIGIN=TOKEN", is read in the memory that then holds the token alone. */
static CURLUcode read_entry(struct token *token)
{
    char *entry = token->secret;
    char *sign = strchr(entry, '=');
    if (!sign || !sign[1] || sign[1] == '=' || !is_visible_ascii(sign)) {
        return CURLUE_MALFORMED_INPUT;
    }
    *sign = '\0';
    CURLUcode code =
        is_only_origin(entry) ? origin_read(&token->origin, entry) : CURLUE_MALFORMED_INPUT;
    memmove(entry, sign + 1, strlen(sign + 1) + 1);
    return code;
}

bool tokens_read(struct token **tokens, const char *setting, voc_error *error)
{
    for (size_t number = 1; setting && *(setting += strspn(setting, LIST_SEPARATORS)); number++) {
        size_t size = strcspn(setting, LIST_SEPARATORS);
        struct token *token = *tokens = calloc(1, sizeof *token);
        if (!token || !(token->secret = strndup(setting, size))) {
            return out_of_memory(error);
        }
        CURLUcode code = read_entry(token);
        if (code == CURLUE_OUT_OF_MEMORY) {
            return out_of_memory(error);
        }
        if (code != CURLUE_OK) {
            return voc_error_set(error, VOC_ERROR_CONFIGURATION,
                                 "entry %zu of the setting http-tokens must be HOST=TOKEN, where "
                                 "HOST may have a port and may start with http://",
                                 number);
        }
        tokens = &token->next;
        setting += size;
    }
    return true;
}

const char *tokens_find(const struct token *tokens, const struct origin *origin)
{
    for (; tokens; tokens = tokens->next) {
        const struct origin *own = &tokens->origin;
        if (own->is_secure == origin->is_secure && strcasecmp(own->host, origin->host) == 0 &&
            strcmp(own->port, origin->port) == 0) {
            return tokens->secret;
        }
    }
    return NULL;
}

void tokens_free(struct token *tokens)
{
    while (tokens) {
        struct token *next = tokens->next;
        origin_free(&tokens->origin);
        free(tokens->secret);
        free(tokens);
        tokens = next;
    }
}
