namespace CosmosKernel.Storage.Files;

/// <summary>Why a file operation failed. The values are Linux's <c>errno</c> numbers, which the class library expects.</summary>
internal enum FileError
{
    None = 0,
    NotPermitted = 1,
    NotFound = 2,
    Interrupted = 4,
    InputOutput = 5,
    BadDescriptor = 9,
    WouldBlock = 11,
    OutOfMemory = 12,
    AccessDenied = 13,
    Busy = 16,
    Exists = 17,
    CrossDevice = 18,
    NoDevice = 19,
    NotDirectory = 20,
    IsDirectory = 21,
    InvalidArgument = 22,
    TooManyOpenFiles = 24,
    FileTooLarge = 27,
    NoSpace = 28,
    NotSeekable = 29,
    ReadOnly = 30,
    BrokenPipe = 32,
    BufferTooSmall = 34,
    NameTooLong = 36,
    NotEmpty = 39,
    NotSupported = 95,
    Damaged = 117,
    NoMedium = 123,
}
