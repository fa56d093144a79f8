@echo off
rem Double-click this file. It sets exap up the first time, and then opens its page.
pushd "%~dp0"
rem The copy of pyproject.toml marks a set-up that finished, with the libraries that this version needs.
fc /b pyproject.toml .venv-page\pyproject.toml >nul 2>&1 && .venv-page\Scripts\python -c pass && goto start
echo Setting exap up. This needs the internet, and takes a few minutes.
py -3 -m venv --clear .venv-page || python -m venv --clear .venv-page || goto failed
.venv-page\Scripts\python -m pip install . || goto failed
copy /y pyproject.toml .venv-page >nul
:start
rem This runs the code in this folder, so a newer exap that is unpacked over it is used at once.
.venv-page\Scripts\python -m exap serve && exit /b
:failed
echo exap did not start. It needs Python 3.11 or later. To set it up afresh, delete the folder .venv-page.
pause
