package dev.fpcmaven.model;

/** A Maven artifact's name. */
public record Coordinates(String groupId, String artifactId, String version) {
    @Override
    public String toString() {
        return groupId + ":" + artifactId + ":" + version;
    }
}
