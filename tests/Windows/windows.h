// The few Windows functions that the programs here call. There is no Windows SDK to take them from.
typedef unsigned short wchar;
typedef unsigned dword;
typedef void *handle;

#define CP_UTF8 65001
#define STD_OUTPUT_HANDLE (-11)
#define GENERIC_READ 0x80000000
#define FILE_SHARE_ALL 7
#define OPEN_EXISTING 3
#define FILE_FLAG_DELETE_ON_CLOSE 0x04000000

wchar *GetCommandLineW(void);
wchar **CommandLineToArgvW(wchar *line, int *count);
void ExitProcess(int code);
dword GetModuleFileNameW(handle module, wchar *name, dword capacity);
handle LoadLibraryW(const wchar *name);
void *GetProcAddress(handle library, const char *name);
int WideCharToMultiByte(dword page, dword flags, const wchar *text, int length, char *bytes, int capacity, void *fallback, void *used);
handle GetStdHandle(int which);
handle CreateFileW(const wchar *name, dword access, dword sharing, void *security, dword disposition, dword flags, handle model);
dword GetTempFileNameW(const wchar *folder, const wchar *prefix, dword number, wchar *name);
int ReadFile(handle file, void *bytes, dword capacity, dword *count, void *overlapped);
int WriteFile(handle file, const void *bytes, dword length, dword *count, void *overlapped);
