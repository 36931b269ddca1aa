/* The exit statuses. Of two, the higher wins. */
#ifndef CLI_STATUS_H
#define CLI_STATUS_H

enum status { STATUS_VALID, STATUS_INVALID, STATUS_UNJUDGED };

#endif
