package dev.fpcmaven.testing.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.fpcmaven.io.process.Executables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Reaches the processes that a test started and whose parent has gone, which are no longer anybody's descendants. On
 * Linux they stay in the session that the test process is made the leader of.
 */
final class ProcessSession {
    private static final Path PROCESSES = Path.of("/proc");
    private static final boolean HAS_SESSIONS = Files.isRegularFile(PROCESSES.resolve("self/stat"));
    private static final int SWEEPS = 20;

    private ProcessSession() {}

    /** The words that make a command lead a session, under its own process number. None where that cannot be had. */
    static List<String> command() {
        return HAS_SESSIONS
                ? Executables.find("setsid").map(Path::toString).stream().toList()
                : List.of();
    }

    /** Ends all that is left in the session that a process led. */
    static void end(Process leader) {
        // More than once, since one of them may be starting another.
        for (int sweep = 0; sweep < SWEEPS && HAS_SESSIONS; sweep++) {
            List<ProcessHandle> members = ProcessHandle.allProcesses()
                    .filter(process -> livesIn(process, leader.pid()))
                    .toList();
            if (members.isEmpty()) {
                return;
            }
            members.forEach(ProcessHandle::destroyForcibly);
        }
    }

    private static boolean livesIn(ProcessHandle process, long session) {
        try {
            String status = Files.readString(PROCESSES.resolve(process.pid() + "/stat"), ISO_8859_1);
            // After the name in brackets: state, parent, group, session.
            String[] fields =
                    status.substring(status.lastIndexOf(')') + 1).strip().split(" ", -1);
            return fields.length > 3 && !fields[0].equals("Z") && fields[3].equals(Long.toString(session));
        } catch (IOException e) {
            return false;
        }
    }
}
