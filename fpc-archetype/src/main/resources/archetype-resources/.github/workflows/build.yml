# Builds and tests each push on GitHub. The commands fit any other CI system that runs Debian or Ubuntu.
name: Build

on: [push, pull_request]

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: "17"
      - name: Install the compiler
#if ($kind == "gui")
        # Tests of forms need no screen. To show the forms, start Maven with xvfb-run.
        run: sudo apt-get update && sudo apt-get install -y --no-install-recommends fpc binutils libc6-dev lazarus-src lcl lcl-gtk2 lcl-nogui libgtk2.0-dev
#else
        run: sudo apt-get update && sudo apt-get install -y --no-install-recommends fpc binutils libc6-dev
#end
      # Compiled units are found by their content, so an old cache is safe.
      - uses: actions/cache@v4
        with:
          path: ~/.m2
#set ($dollar = '$')
          key: maven-${dollar}{{ github.sha }}
          restore-keys: maven-
      # Maven must be able to fetch fpc-maven-plugin: name your team's repository under <pluginRepositories> in pom.xml.
      # If you commit Lazarus's files, add fpc:lazarus -Dfpc.lazarusCheck. It fails on settings that only the IDE has.
      - run: mvn -B -ntp verify
      - name: Keep the results of the tests
        if: always()
        uses: actions/upload-artifact@v4
        with:
          name: test-reports
          path: "**/target/surefire-reports"
