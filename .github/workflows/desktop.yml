name: Desktop
on: [push, pull_request, workflow_dispatch]
permissions:
  contents: read
jobs:
  desktop:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - run: npm ci
      - name: Lint, check types, and look for dead code
        if: runner.os == 'Linux'
        run: npm run lint && npm run typecheck && npm run knip
      - run: npx install-electron --no
      - run: npx playwright install chromium
      - name: Give Electron a display and its sandbox
        if: runner.os == 'Linux'
        run: |
          sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
          echo "WITH_DISPLAY=xvfb-run -a" >> "$GITHUB_ENV"
      - name: Let the Intel app run on Apple Silicon
        if: runner.os == 'macOS'
        run: softwareupdate --install-rosetta --agree-to-license
      - run: $WITH_DISPLAY npm test
        env:
          PCFILE_PACK: "1"
      - name: Build the installers
        run: npm run package
        env:
          CSC_IDENTITY_AUTO_DISCOVERY: "false"
      - name: Start each packaged app and its command
        run: $WITH_DISPLAY node scripts/start-packaged.js
      - uses: actions/upload-artifact@v4
        with:
          name: installers-${{ runner.os }}
          path: |
            release/*.exe
            release/*.dmg
            release/*.pkg
            release/*.AppImage
            release/*.deb
