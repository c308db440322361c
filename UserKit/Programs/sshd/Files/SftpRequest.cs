namespace CosmosKernel.Sshd.Files;

/// <summary>What a client of version 3 sends.</summary>
internal enum SftpRequest : byte
{
    Init = 1,
    Open = 3,
    Close = 4,
    Read = 5,
    Write = 6,
    GetLinkStatus = 7,
    GetHandleStatus = 8,
    SetStatus = 9,
    SetHandleStatus = 10,
    OpenDirectory = 11,
    ReadDirectory = 12,
    Remove = 13,
    MakeDirectory = 14,
    RemoveDirectory = 15,
    ResolvePath = 16,
    GetStatus = 17,
    Rename = 18,
    Extended = 200,
}
