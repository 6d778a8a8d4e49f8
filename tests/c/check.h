/* An assertion that stays on in every build, and shows the library's last error. */
#include <stdio.h>
#include <stdlib.h>

#define CHECK(condition)                                                             \
    do {                                                                             \
        if (!(condition)) {                                                          \
            fprintf(stderr, "%s:%d: not %s (%s)\n", __FILE__, __LINE__, #condition,  \
                    reprise_last_error());                                           \
            exit(1);                                                                 \
        }                                                                            \
    } while (0)

#define OK(call) CHECK((call) == REPRISE_STATUS_OK)
