import com.sun.javacard.offcardverifier.Verifier;
import java.io.BufferedReader;
import java.io.File;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.List;
import java.util.Vector;

/**
 * Times Oracle's verifier in a warm JVM.
 *
 * <p>Each line of the input names a CAP file and then its export files, set apart by tabs. Each line of
 * the output is the median CPU time of the verifying thread for that file, in nanoseconds. The compiler's
 * and the collector's threads are not counted. A file that is not accepted ends the program.
 */
public final class Warm {
    private static final int WARMING_ROUNDS = 150;
    private static final int MEASURED_ROUNDS = 51;
    private static final ThreadMXBean CLOCK = ManagementFactory.getThreadMXBean();

    public static void main(String[] arguments) throws Exception {
        PrintStream results = System.out;
        System.setOut(new PrintStream(OutputStream.nullOutputStream()));
        List<String> lines = new BufferedReader(new InputStreamReader(System.in)).lines().toList();
        long[][] times = new long[lines.size()][MEASURED_ROUNDS];
        for (int round = -WARMING_ROUNDS; round < MEASURED_ROUNDS; round++) {
            for (int index = 0; index < lines.size(); index++) {
                times[index][Math.max(round, 0)] = time(lines.get(index));
            }
        }
        for (long[] ofOneFile : times) {
            Arrays.sort(ofOneFile);
            results.println(ofOneFile[MEASURED_ROUNDS / 2]);
        }
    }

    private static long time(String line) throws Exception {
        List<File> files = Arrays.stream(line.split("\t")).map(File::new).toList();
        Vector<File> exports = new Vector<>(files.subList(1, files.size()));
        long start = CLOCK.getCurrentThreadCpuTime();
        Verifier.verifyCap(files.get(0), null, exports);
        return CLOCK.getCurrentThreadCpuTime() - start;
    }
}
