namespace CosmosKernel.Runtime.Program;

/// <summary>
/// What the runtime's C++ imports to read Linux's <c>/proc</c> and <c>/sys</c> and to write crash dumps. The functions that open
/// those paths fail, as the runtime allows them to. The rest could follow only a success, and end the program if they are ever called.
/// </summary>
internal static unsafe class Absent
{
    [RuntimeExport("plug_fopen64")]
    public static void* OpenFile() => Errno.FailWithNull(Errno.NotFound);

    [RuntimeExport("plug_opendir")]
    public static void* OpenDirectory() => Errno.FailWithNull(Errno.NotFound);

    [RuntimeExport("plug_statfs64")]
    public static int DescribeFileSystem() => Errno.Fail(Errno.NotFound);

    [RuntimeExport("plug_sysinfo")]
    public static int DescribeSwap() => Errno.Fail(Errno.NotImplemented);

    [RuntimeExport("plug_pipe")]
    public static int CreatePipe() => Errno.Fail(Errno.NotImplemented);

    [RuntimeExport("plug_fork")]
    public static int Fork() => Errno.Fail(Errno.NotImplemented);

    [RuntimeExport("plug_prctl")]
    public static int ControlProcess() => Errno.Fail(Errno.NotImplemented);

    [RuntimeExport("plug___getdelim")]
    public static void Getdelim() => Unexpected("__getdelim"u8);

    [RuntimeExport("plug___isoc99_fscanf")]
    public static void Fscanf() => Unexpected("__isoc99_fscanf"u8);

    [RuntimeExport("plug_sscanf")]
    public static void Sscanf() => Unexpected("sscanf"u8);

    [RuntimeExport("plug_asprintf")]
    public static void Asprintf() => Unexpected("asprintf"u8);

    [RuntimeExport("plug_fgetc")]
    public static void Fgetc() => Unexpected("fgetc"u8);

    [RuntimeExport("plug_fclose")]
    public static void Fclose() => Unexpected("fclose"u8);

    [RuntimeExport("plug_readdir64")]
    public static void Readdir64() => Unexpected("readdir64"u8);

    [RuntimeExport("plug_closedir")]
    public static void Closedir() => Unexpected("closedir"u8);

    [RuntimeExport("plug_strtok_r")]
    public static void Strtok() => Unexpected("strtok_r"u8);

    [RuntimeExport("plug_read")]
    public static void Read() => Unexpected("read"u8);

    [RuntimeExport("plug_close")]
    public static void Close() => Unexpected("close"u8);

    [RuntimeExport("plug_dup2")]
    public static void Dup2() => Unexpected("dup2"u8);

    [RuntimeExport("plug_execv")]
    public static void Execv() => Unexpected("execv"u8);

    [RuntimeExport("plug_waitpid")]
    public static void Waitpid() => Unexpected("waitpid"u8);

    [RuntimeExport("plug_mlock")]
    public static void Mlock() => Unexpected("mlock"u8);

    [RuntimeExport("plug_munlock")]
    public static void Munlock() => Unexpected("munlock"u8);

    private static void Unexpected(ReadOnlySpan<byte> function) => Failure.Abort("CosmosKernel does not provide the C function "u8, function);
}
