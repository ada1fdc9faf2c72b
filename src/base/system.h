/* What the library needs to know of the operating system. */
#ifndef DB_BASE_SYSTEM_H
#define DB_BASE_SYSTEM_H

/* DB_OPEN_FLAGS go with every open: other programs do not inherit the file, and its bytes are left
 * as they are. DB_SEPARATORS are what may stand between the parts of a path. */
#ifdef _WIN32
#define DB_OPEN_FLAGS (O_NOINHERIT | O_BINARY)
#define DB_SEPARATORS "/\\"
#define DB_DESCRIBE_ERROR(number, text, size) strerror_s(text, size, number)
#else
#define DB_OPEN_FLAGS O_CLOEXEC
#define DB_SEPARATORS "/"
#define DB_DESCRIBE_ERROR(number, text, size) strerror_r(number, text, size)
#endif

/* The most bytes for one read or write. Windows and macOS refuse 2 GiB. */
#define DB_AT_ONCE(size) ((size) < 1U << 30 ? (unsigned)(size) : 1U << 30)

#endif
