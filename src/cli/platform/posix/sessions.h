/* A process that leads a session, with all that it has started. */
#ifndef CLI_SESSIONS_H
#define CLI_SESSIONS_H

/* Where the system cannot list its processes, only the leader's group is reached. */
void cli_signal_sessions(int leader, int signal);

#endif
