using System.Runtime.InteropServices;
using System.Text;

namespace Redacted.Cli.Writing;

/// <summary>What Linux knows about a file and .NET does not tell.</summary>
sealed record LinuxFile(uint Links, uint User, uint Group, bool IsRegular)
{
    // The constants and offsets of statx(2), which are the same on every processor.
    const int WorkingFolder = -100;
    const uint BasicFields = 0x7FF;
    const int TypeBits = 0xF000;
    const int RegularType = 0x8000;

    /// <returns>Null on another system, or when there is no such file.</returns>
    public static LinuxFile? Of(string path)
    {
        var status = new byte[256];
        try
        {
            var name = Encoding.UTF8.GetBytes(path + '\0');
            var result = OperatingSystem.IsLinux() ? Statx(WorkingFolder, name, 0, BasicFields, status) : -1;
            if (result != 0)
            {
                return null;
            }
        }
        catch (EntryPointNotFoundException)
        {
            // An old C library leaves us with what other systems have.
            return null;
        }

        return new LinuxFile(
            Links: BitConverter.ToUInt32(status, 16),
            User: BitConverter.ToUInt32(status, 20),
            Group: BitConverter.ToUInt32(status, 24),
            IsRegular: (BitConverter.ToUInt16(status, 28) & TypeBits) == RegularType
        );
    }

    /// <summary>Permissions mean something else under another owner, and a service could lose its log.</summary>
    public void GiveOwnerTo(FileStream file)
    {
        if (Of(file.Name) is { } other && (other.User, other.Group) == (User, Group))
        {
            return;
        }

        var result = ChangeOwner((int)file.SafeFileHandle.DangerousGetHandle(), User, Group);
        if (result != 0)
        {
            throw new IOException("its owner and group cannot be kept. Run as its owner, or use --output");
        }
    }

    [DllImport("libc", EntryPoint = "statx")]
    static extern int Statx(int folder, byte[] path, int flags, uint fields, [Out] byte[] status);

    [DllImport("libc", EntryPoint = "fchown")]
    static extern int ChangeOwner(int file, uint user, uint group);
}
