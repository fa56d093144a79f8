@echo off
rem Double-click this file. It sets exap up the first time, and then opens its page.
cd /d "%~dp0"
if exist .venv\Scripts\exap.exe goto start
echo Setting exap up. This needs the internet, and takes a few minutes.
py -3 -m venv .venv || python -m venv .venv
.venv\Scripts\python -m pip install . || goto failed
:start
.venv\Scripts\exap serve && exit /b
:failed
echo exap did not start. It needs Python 3.11 or later.
pause
