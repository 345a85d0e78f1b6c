package wayfold

import kotlin.test.*
import kotlinx.coroutines.runBlocking

/** Asks what `wayfold-reference` asked for `queries.tsv`. */
class QueryTest {
    private val rust = rustsNumbers("queries.tsv")
    private val byBike = acrossHelsinki.copy(profile = "bike")
    private val area = Polygon(listOf(Coordinate(60.1690, 24.9380), Coordinate(60.1690, 24.9460), Coordinate(60.1730, 24.9420)))

    @Test
    fun changesEqualRustsOnBothKindsOfMap() = runBlocking {
        val segments = helsinki.segments(helsinki.route(byBike))
        assertEquals(rust["segments"], segments.flatMap { listOf(it.distanceMeters, it.durationSeconds) })
        for (map in listOf(helsinki, open("compact"))) {
            val own = map.segments(map.route(byBike)).map { it.segment }
            val changes = listOf(
                RoadChanges(avoid = listOf(RoadKind.UNPAVED, RoadKind.FERRY)),
                RoadChanges(closedAreas = listOf(area)),
                RoadChanges(closedSegments = listOf(own[own.size / 2])),
                RoadChanges(slowdowns = own.map { Slowdown(it, factor = 1.5) }),
            )
            assertEquals(rust["changes"], changes.map { map.route(byBike, it).durationSeconds })
            assertEquals(map !== helsinki, map.info().isCompact)
        }
    }

    @Test
    fun alternativesEqualRusts() = runBlocking {
        val routes = helsinki.routeWithAlternatives(acrossHelsinki, count = 2)
        assertEquals(rust["alternatives"], routes.map { it.durationSeconds })
        assertTrue(routes.size > 1 && routes.map { helsinki.geometry(it).line }.distinct().size == routes.size)
    }

    @Test
    fun aMatrixEqualsRusts() = runBlocking {
        val starts = listOf(byBike.start, byBike.destination, Coordinate(0.0, 0.0))
        val rows = helsinki.matrix(MatrixRequest(starts, area.outline, profile = "bike")).durationsSeconds
        assertEquals<List<Double?>?>(rust["matrix"], rows[0] + rows[1])
        assertEquals(listOf(null, null, null), rows[2])
    }

    @Test
    fun anAreaEqualsRusts() = runBlocking {
        val request = ReachRequest(byBike.start, durationSeconds = 180.0, profile = "bike")
        val reach = helsinki.reach(request, RoadChanges(closedAreas = listOf(area)))
        val corners = reach.polygons.flatMap { it.outline + it.holes.flatten() }
        assertEquals(rust["reach"], corners.flatMap { listOf(it.latitude, it.longitude) })
    }

    @Test
    fun aBlockedRoadAheadMakesARouteTurnRound() = runBlocking {
        val start = Coordinate(51.5, -0.095)
        val ahead = assertNotNull(islands.snap(start, headingDegrees = 90.0)).segment
        assertEquals(SegmentDirection.FORWARD, ahead.direction)
        val request = RouteRequest(start, alongIsland.start, headingDegrees = 90.0)
        assertFalse(islands.route(request).startsByTurningRound)
        val route = islands.route(request, RoadChanges(avoid = RoadKind.entries, closedSegments = listOf(ahead)))
        assertTrue(route.startsByTurningRound)
        assertEquals(listOf(RoadKind.TOLL), route.unavoided)
    }

    @Test
    fun refusalsAreTyped() {
        val inArea = byBike.copy(destination = Coordinate(60.1703, 24.9420))
        val closed = RoadChanges(closedAreas = listOf(area))
        assertEquals(Stop.Destination, assertFailsWith<WayfoldException.InClosedArea> { helsinki.routeBlocking(inArea, closed) }.stop)
        assertFailsWith<WayfoldException.OutOfRange> { RoadChanges(closedSegments = listOf(RoadSegment(-1, SegmentDirection.BOTH))) }
        val viaArea = byBike.copy(via = area.outline)
        assertEquals("via points", assertFailsWith<WayfoldException.Incompatible> { helsinki.routeWithAlternativesBlocking(viaArea, 1) }.other)
        val cancelled = Cancellation().apply { cancel() }
        assertFailsWith<WayfoldException.Cancelled> { helsinki.matrixBlocking(MatrixRequest(area.outline, area.outline), null, cancelled) }
        open("compact").use { map ->
            assertFailsWith<WayfoldException.Incompatible> { map.routeWithAlternativesBlocking(byBike, 1) }
            map.setSearchLimit(bytes = 1000)
            assertEquals(1000, assertFailsWith<WayfoldException.SearchLimit> { map.routeBlocking(byBike) }.limitBytes)
        }
    }
}
