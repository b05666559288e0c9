# Builds each system's package, installs it as a user would, and launches what was installed.
name: Installers

on:
  push:
    branches: [main]
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - run: npm run package

      - name: Install the deb, and run its commands
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y xvfb ./release/*.deb
          /usr/bin/fallstreak sample -o "$RUNNER_TEMP/radar/"
          /usr/bin/fallstreak correct "$RUNNER_TEMP/radar/" -o "$RUNNER_TEMP/rain.tif"
          test -s "$RUNNER_TEMP/rain.tif"
          echo "FALLSTREAK_PACKAGED=/opt/Fallstreak/fallstreak-desktop" >> "$GITHUB_ENV"
      - name: Run the Windows installer
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          $folder = "$env:RUNNER_TEMP\Fallstreak"
          Start-Process -Wait (Get-Item release\*-win-x64.exe).FullName -ArgumentList '/S', "/D=$folder"
          "FALLSTREAK_PACKAGED=$folder\Fallstreak.exe" >> $env:GITHUB_ENV
      - name: Copy the application from the disk image
        if: runner.os == 'macOS'
        run: |
          hdiutil attach release/*-mac-arm64.dmg -nobrowse -mountpoint "$RUNNER_TEMP/image"
          ditto "$RUNNER_TEMP/image/Fallstreak.app" /Applications/Fallstreak.app
          echo "FALLSTREAK_PACKAGED=/Applications/Fallstreak.app/Contents/MacOS/Fallstreak" >> "$GITHUB_ENV"

      - name: Launch it
        run: ${{ runner.os == 'Linux' && 'xvfb-run -a' || '' }} npm run test:desktop
      - uses: actions/upload-artifact@v4
        with:
          name: Fallstreak-${{ runner.os }}
          path: release/Fallstreak-*
          if-no-files-found: error
