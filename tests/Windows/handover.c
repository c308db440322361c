// Stands in for the Windows build of a tool. It runs SCRIPT (handover.sh) on Linux, and passes on its output and exit code.
#include "windows.h"

#define LONGEST_PATH 300
#define MOST_ARGUMENTS 1024
#define WAIT 1

typedef int spawn_function(char **command, int wait);

static char text[1 << 17];
static char *next = text;
static char *command[MOST_ARGUMENTS] = { "/bin/bash", SCRIPT };
static wchar output[LONGEST_PATH];
static wchar self[LONGEST_PATH];

static char *utf8(const wchar *wide)
{
    char *start = next;
    next += WideCharToMultiByte(CP_UTF8, 0, wide, -1, start, text + sizeof text - start, 0, 0);
    return start;
}

void start(void)
{
    int count;
    wchar **arguments = CommandLineToArgvW(GetCommandLineW(), &count);
    GetTempFileNameW(L"C:\\windows\\temp", L"out", 0, output);
    GetModuleFileNameW(0, self, LONGEST_PATH);

    char **word = command + 2;
    *word++ = utf8(output);
    *word++ = utf8(self);
    for (int index = 1; index < count; index++)
        *word++ = utf8(arguments[index]);

    spawn_function *spawn = GetProcAddress(LoadLibraryW(L"ntdll.dll"), "__wine_unix_spawnvp");
    int code = spawn(command, WAIT);

    dword length;
    handle file = CreateFileW(output, GENERIC_READ, FILE_SHARE_ALL, 0, OPEN_EXISTING, FILE_FLAG_DELETE_ON_CLOSE, 0);
    while (ReadFile(file, text, sizeof text, &length, 0) && length)
        WriteFile(GetStdHandle(STD_OUTPUT_HANDLE), text, length, &length, 0);
    ExitProcess(code);
}
