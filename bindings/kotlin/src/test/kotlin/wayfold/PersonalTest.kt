package wayfold

import kotlin.test.*
import kotlinx.coroutines.runBlocking

/** Asks what `wayfold-reference` asked for `personal.tsv`. */
class PersonalTest {
    private val map = open("personal")
    private val mixes = mapOf(
        "flat" to Preference(mapOf(Criterion.TIME to 1.0, Criterion.CLIMB to 50.0)),
        "quiet" to Preference(mapOf(Criterion.TIME to 0.1, Criterion.NOISE to 1.5)),
    )

    @Test
    fun costsAndTotalsEqualRusts() = runBlocking {
        val criteria = map.info().criteria
        assertEquals(listOf(Criterion.DISTANCE, Criterion.TIME, Criterion.CLIMB, Criterion.NOISE), criteria)
        val answers = mixes.mapValues { (_, mix) ->
            val route = map.route(acrossHelsinki.copy(preference = mix))
            listOf(route.cost.toDouble()) + criteria.map(map.totals(route)::getValue)
        }
        assertEquals(rustsNumbers("personal.tsv"), answers)
        assertNotEquals(answers.getValue("flat").drop(1), answers.getValue("quiet").drop(1))
        assertEquals(emptyMap(), helsinki.totals(helsinki.route(acrossHelsinki)))
    }

    @Test
    fun costsMatricesAndAreasServeAMapWithCriteria() = runBlocking {
        val request = acrossHelsinki.copy(preference = mixes.getValue("quiet").copy(slack = 1.001))
        val route = map.route(request)
        assertEquals(RouteCost(route.cost, 1.001, route.durationSeconds), map.cost(request))
        val matrix = map.matrix(MatrixRequest(listOf(request.start), listOf(request.destination), preference = request.preference))
        assertEquals(Matrix(listOf(listOf(route.durationSeconds)), 1.001), matrix)
        assertTrue(map.reach(ReachRequest(request.start, durationSeconds = 60.0)).polygons.isNotEmpty())
    }

    @Test
    fun refusalsAreTyped() {
        fun preferring(vararg weights: Pair<Criterion, Double>) = acrossHelsinki.copy(preference = Preference(weights.toMap()))
        for (absent in Criterion.entries - map.info().criteria.toSet()) {
            val missing = assertFailsWith<WayfoldException.MissingCriterion> { map.routeBlocking(preferring(absent to 1.0)) }
            assertEquals(absent.name.lowercase(), missing.name)
        }
        assertEquals("climb", assertFailsWith<WayfoldException.OutOfRange> { map.routeBlocking(preferring(Criterion.CLIMB to -1.0)) }.name)
        assertFailsWith<WayfoldException.OutOfRange> { map.routeBlocking(preferring()) }
        assertFailsWith<WayfoldException.Incompatible> { helsinki.routeBlocking(preferring(Criterion.TIME to 1.0)) }
    }
}
