using CosmosKernel.Abi;
using CosmosKernel.Bcl.Native;

namespace CosmosKernel.Bcl.Mapping;

/// <summary>This process's views of mapped files. A failure is an <see cref="IOException"/>. Thread-safe.</summary>
internal static unsafe class MappedViews
{
    private static readonly Lock ViewsLock = new();
    private static readonly List<View> Views = [];

    static MappedViews() => AppDomain.CurrentDomain.ProcessExit += (_, _) => StoreAll();

    /// <summary>A view that is not shared has a copy of its own, which never reaches the file.</summary>
    public static nint Open(long descriptor, long offset, long length, bool isShared, bool writes)
    {
        FileInformation status = descriptor == SystemCall.None ? default : StatusOf(descriptor);
        lock (ViewsLock)
        {
            List<View> others = descriptor == SystemCall.None ? [] : Views.FindAll(view => view.IsShared && view.File.IsCopyOf(status));
            MappedFile? file = isShared ? others.Find(view => view.File.Length >= offset + length)?.File : null;
            if (file is null)
            {
                // A new copy must begin with what the other views of its file have written.
                others.FindAll(view => view.Stores).ForEach(view => view.Store());
                file = new MappedFile(descriptor, Math.Max(status.Length, offset + length));
            }

            var view = new View(file, offset, length, isShared, writes);
            Load(view, descriptor);
            return view.Address;
        }
    }

    public static void Flush(nint address, long length)
    {
        lock (ViewsLock)
        {
            if (Views.Find(view => view.Address == address && view.Stores) is { } view)
            {
                view.File.Store(view.Offset, Math.Min(length, view.Length));
                view.File.Flush();
            }
        }
    }

    public static void Close(nint address, long length)
    {
        lock (ViewsLock)
        {
            // Two views may be alike but for their access. The one that stores must be the last to go.
            List<View> alike = Views.FindAll(view => view.Address == address && view.Length == length);
            View closed = alike.Find(view => !view.Stores) ?? alike[0];
            try
            {
                alike.Find(view => view.Stores)?.Store();
            }
            finally
            {
                Views.Remove(closed);
                Release(closed.File);
            }
        }
    }

    private static FileInformation StatusOf(long descriptor)
    {
        FileInformation status = default;
        long result = SystemCall.Raw(ServiceCall.GetStatus, descriptor, 0, 0, (long)&status);
        return result >= 0 ? status : throw new IOException("The file cannot be mapped.", (int)-result);
    }

    private static void Load(View view, long descriptor)
    {
        view.File.Views++;
        try
        {
            if (view.Stores && descriptor != SystemCall.None)
            {
                view.File.UseDescriptor(descriptor);
            }

            view.File.Load(view.Offset, view.Length);
            Views.Add(view);
        }
        catch
        {
            Release(view.File);
            throw;
        }
    }

    private static void Release(MappedFile file)
    {
        if (--file.Views == 0)
        {
            file.Free();
        }
    }

    private static void StoreAll()
    {
        lock (ViewsLock)
        {
            Views.FindAll(view => view.Stores).ForEach(view => view.Store());
        }
    }

    private sealed class View(MappedFile file, long offset, long length, bool isShared, bool writes)
    {
        public MappedFile File => file;

        public bool IsShared => isShared;

        public long Offset => offset;

        public long Length => length;

        public bool Stores => isShared && writes;

        public nint Address => (nint)(file.Start + offset);

        public void Store() => file.Store(offset, length);
    }
}
