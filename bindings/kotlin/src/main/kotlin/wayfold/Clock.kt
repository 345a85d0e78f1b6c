// A `LocalDateTime` crosses to the library as the milliseconds since 1970 on the same clock.

package wayfold

import java.time.Instant
import java.time.LocalDateTime
import java.time.ZoneOffset

/** Far beyond the years that the library takes, so that it is the one to refuse them. */
private const val MAX_SECONDS = 1L shl 50

internal fun LocalDateTime.toWallClockMillis(): Long =
    toEpochSecond(ZoneOffset.UTC).coerceIn(-MAX_SECONDS, MAX_SECONDS) * 1000 + nano / 1_000_000

internal fun Long.toLocalDateTime(): LocalDateTime = LocalDateTime.ofInstant(Instant.ofEpochMilli(this), ZoneOffset.UTC)
