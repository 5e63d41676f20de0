package dev.fpcmaven.maven.reactor;

import dev.fpcmaven.maven.Sessions;
import dev.fpcmaven.maven.project.PomReader;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.testing.NamedTests;
import java.util.List;
import java.util.Set;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;

/** Looks for named tests in all Pascal modules of the run, so that those which {@code -am} adds need not have them. */
public record ReactorTests(MavenSession session, MavenProject project) implements NamedTests {
    @Override
    public boolean areMissingAfter(Outcome outcome) {
        Sessions.progressOf(session, project).searched(outcome);
        List<Set<Outcome>> all = session.getProjects().stream()
                .filter(other -> Packaging.of(other.getPackaging()).isPresent()
                        && (other.equals(project) || new PomReader(session, other).runsTests()))
                .map(other -> Sessions.progressOf(session, other).searches())
                .toList();
        return all.stream().noneMatch(outcomes -> outcomes.isEmpty() || outcomes.contains(Outcome.FOUND))
                && all.stream().anyMatch(outcomes -> outcomes.contains(Outcome.MISSING));
    }
}
