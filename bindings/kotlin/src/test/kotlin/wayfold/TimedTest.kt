package wayfold

import java.time.LocalDateTime
import java.time.ZoneOffset
import kotlin.test.*
import kotlinx.coroutines.runBlocking

/** Asks what `wayfold-reference` asked for `timed.tsv`. */
class TimedTest {
    private val map = open("timed")
    private val nine = LocalDateTime.of(2026, 1, 5, 9, 0)
    private val rusts = rustsNumbers("timed.tsv")

    private fun millis(time: LocalDateTime?) = time!!.toInstant(ZoneOffset.UTC).toEpochMilli().toDouble()

    @Test
    fun stepsHaveRustsTimes() = runBlocking {
        assertTrue(map.info().isTimed && !helsinki.info().isTimed)
        val requests = mapOf("depart" to acrossHelsinki.copy(departAt = nine), "arrive" to acrossHelsinki.copy(arriveBy = nine))
        for ((name, request) in requests) {
            val route = map.route(request)
            val steps = map.directions(route).single().steps
            assertEquals(rusts[name], steps.map { millis(it.time) })
            assertEquals(route.departure to route.arrival, steps.first().time to steps.last().time)
            assertTrue(route.departure == nine || route.arrival!! in nine.minusSeconds(5)..nine)
        }
        assertNull(map.route(acrossHelsinki).arrival)
    }

    @Test
    fun aWindowAndAMatrixAgreeWithRoutes() = runBlocking {
        val window = map.departures(acrossHelsinki.copy(departAt = nine.minusHours(2)), until = nine)
        assertEquals(rusts["window"], window.map { millis(it.arrival) })
        assertEquals(nine, window.last().time)
        assertTrue(window.map { it.durationSeconds }.toSet().size > 1)
        val matrix = map.matrix(MatrixRequest(listOf(acrossHelsinki.start), listOf(acrossHelsinki.destination), departAt = nine))
        assertEquals(window.last().durationSeconds, matrix.durationsSeconds[0][0]!!, 0.05)
    }

    @Test
    fun refusalsAreTyped() {
        assertFailsWith<WayfoldException.Incompatible> { helsinki.routeBlocking(acrossHelsinki.copy(departAt = nine)) }
        assertFailsWith<WayfoldException.Incompatible> { map.routeBlocking(acrossHelsinki.copy(departAt = nine, arriveBy = nine)) }
        assertFailsWith<WayfoldException.Incompatible> { map.departuresBlocking(acrossHelsinki, nine) }
        assertFailsWith<WayfoldException.OutOfRange> { map.routeBlocking(acrossHelsinki.copy(departAt = LocalDateTime.MAX)) }
    }
}
