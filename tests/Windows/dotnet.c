// dotnet.exe, which no package has. All that it does is call hostfxr, of the version RUNTIME.
#include "windows.h"

#define ROOT L"C:\\Program Files\\dotnet\\"

typedef int host_main(int count, wchar **arguments, const wchar *host, const wchar *root, const wchar *application);

void start(void)
{
    int count;
    wchar **arguments = CommandLineToArgvW(GetCommandLineW(), &count);
    host_main *run = GetProcAddress(LoadLibraryW(ROOT L"host\\fxr\\" RUNTIME L"\\hostfxr.dll"), "hostfxr_main_startupinfo");
    ExitProcess(run(count, arguments, ROOT L"dotnet.exe", ROOT, ROOT L"dotnet.dll"));
}
