package wayfold

import java.io.File

/** One of the files that `test.sh` made. */
fun fixture(name: String) = File(System.getProperty("wayfold.fixtures"), name)

fun open(name: String) = WayfoldMap(fixture("$name.wayfold").path)

/** The numbers that `wayfold-reference` wrote for each query. */
fun rustsNumbers(file: String) = fixture(file).readLines().map { it.split('\t') }
    .associate { fields -> fields[0] to fields.drop(1).map { Double.fromBits(it.toLong()) } }

val helsinki by lazy { open("helsinki") }
val acrossHelsinki = RouteRequest(Coordinate(60.1655, 24.9385), Coordinate(60.1760, 24.9500))

val islands by lazy { open("islands") }
val alongIsland = RouteRequest(Coordinate(51.5, -0.099), Coordinate(51.5, -0.091))

fun temporaryFile(bytes: ByteArray): File = File.createTempFile("wayfold", null).apply {
    deleteOnExit()
    writeBytes(bytes)
}

/** Helsinki with a bit flipped in its last block, which opening doesn't read. */
fun damagedMap(): WayfoldMap {
    val bytes = fixture("helsinki.wayfold").readBytes()
    bytes[bytes.size - 100] = (bytes[bytes.size - 100].toInt() xor 1).toByte()
    return WayfoldMap(temporaryFile(bytes).path)
}
