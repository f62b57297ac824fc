@echo off
rem The pcfile command of the installed app. It shows no page, so it needs no graphics.
"%~dp0..\..\PCFile Desktop.exe" --disable-gpu --log-level=3 --pcfile -- %*
exit /b %errorlevel%
