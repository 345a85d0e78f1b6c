package wayfold

import kotlin.test.*
import kotlinx.coroutines.runBlocking

class HierarchyTest {
    private val oneCell = MatrixRequest(listOf(acrossHelsinki.start), listOf(acrossHelsinki.destination))

    @Test
    fun transitNodesGiveTheRoutesCost() = runBlocking {
        val map = open("transit")
        val route = map.route(acrossHelsinki)
        assertEquals(listOf(true, false), listOf(map, helsinki).map { it.info().hasTransitNodes })
        assertEquals(RouteCost(route.cost, 1.0, route.durationSeconds), map.cost(acrossHelsinki))
        assertEquals(Matrix(listOf(listOf(route.durationSeconds)), 1.0), map.matrix(oneCell))
    }

    @Test
    fun everyResultStatesItsGuarantee() = runBlocking {
        val map = open("epsilon")
        val (best, route) = listOf(open("transit"), map).map { it.route(acrossHelsinki) }
        assertEquals(0.25, map.info().epsilon)
        assertContains(best.cost..best.cost * 5 / 4, route.cost)
        val ratios = listOf(route.maxCostRatio, map.cost(acrossHelsinki).maxCostRatio, map.matrix(oneCell).maxCostRatio)
        assertEquals(listOf(1.25, 1.25, 1.25), ratios)
    }

    @Test
    fun aCostTakesNoViaPoints() {
        val request = acrossHelsinki.copy(via = listOf(acrossHelsinki.start))
        assertEquals("via points", assertFailsWith<WayfoldException.Incompatible> { helsinki.costBlocking(request) }.other)
    }
}
