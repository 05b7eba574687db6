// A small file of each format, and the contents that it stands for.

import { crc32 } from "node:zlib";

const day = "2024-01-31T00:00:00.000Z";
const noon = "2024-02-01T12:00:00.000Z";

const café = {
  message: "Café\nhttps://café.example/?a=1&b=2\nOpen late\nCash only",
  createdAt: day,
};
const bare = { message: "https://bare.example/", createdAt: noon };
const plain = [
  { message: 'Crème, "brûlée"\nsecond line', tags: ["food", "to try"] },
  { message: "'tis plain", tags: [] },
];

export const samples = {
  "JSON Lines": [plain.map((item) => `${JSON.stringify(item)}\n`).join(""), plain],
  JSON: [JSON.stringify(plain, null, 2), plain],
  "/get-contents": [JSON.stringify(plain.map((content) => ({ userId: "u", content }))), plain],
  "a plain sheet": [
    `Tags,TEXT\n"food, to try","Crème, ""brûlée""\nsecond line"\n,'tis plain\n`,
    plain,
  ],

  Pinboard: [
    `[{"href":"https:\\/\\/café.example\\/?a=1&b=2","description":"Café","extended":"Open late\\r\\nCash only",
      "meta":"0f","hash":"1e","time":"2024-01-31T00:00:00Z","shared":"no","toread":"no","tags":"food a,b"},
     {"href":"https://bare.example/","description":false,"extended":"","time":"${noon}","tags":""}]`,
    [
      { ...café, tags: ["food", "a,b"] },
      { ...bare, tags: [] },
    ],
  ],

  Pocket: [
    `title,url,time_added,cursor,tags,status
Café,https://café.example/,1706659200,7,"to try|a,b",unread
https://bare.example/,https://bare.example/,1706788800,8,,archive
`,
    [
      { ...café, message: "Café\nhttps://café.example/", tags: ["to try", "a,b", "unread"] },
      { ...bare, tags: ["archived"] },
    ],
  ],

  Raindrop: [
    `id,title,note,excerpt,url,folder,tags,created
1,Café,"Open late\nCash only",A page,https://café.example/?a=1&b=2,Places / Paris,"food, a|b",${day}
2,,,,https://bare.example/,Unsorted,,${noon}
`,
    [
      { ...café, message: `${café.message}\nA page`, tags: ["food", "a|b", "Places", "Paris"] },
      { ...bare, tags: [] },
    ],
  ],

  Firefox: [
    `<!DOCTYPE NETSCAPE-Bookmark-file-1>
<META HTTP-EQUIV="Content-Type" CONTENT="text/html; charset=UTF-8">
<H1>Bookmarks Menu</H1>
<DL><p>
  <DT><A HREF="place:sort=8">Most visited</A>
  <DD>A note on no link
  <DT><H3 PERSONAL_TOOLBAR_FOLDER="true">Barre personnelle</H3>
  <DL><p>
    <DT><H3>Eat &amp; drink</H3>
    <DL><p>
      <DT><A HREF="https://café.example/?a=1&amp;b=2" ADD_DATE="1706659200000000" TAGS="food,to try">Café</A>
      <DD>Open late
Cash only
    </DL><p>
    <HR>
    <DT><A HREF="https://bare.example/" ADD_DATE="1706788800000"></A>
  </DL><p>
</DL>
`,
    [
      { ...café, tags: ["food", "to try", "Eat & drink"] },
      { ...bare, tags: [] },
    ],
  ],

  Safari: [
    `<!DOCTYPE NETSCAPE-Bookmark-file-1>
<HTML><Title>Bookmarks</Title><H1>Bookmarks</H1>
<DT><H3 FOLDED>Favorites</H3>
<DL><p>
  <DT><H3 FOLDED>Paris</H3>
  <DL><p>
    <DT><H3 FOLDED>Favorites</H3>
    <DL><p><DT><A HREF="https://café.example/">Café</A></DL><p>
  </DL><p>
</DL><p>
<DT><A HREF="https://bare.example/">Loose</A>
</HTML>
`,
    [
      { message: "Café\nhttps://café.example/", tags: ["Paris", "Favorites"] },
      { message: "Loose\nhttps://bare.example/", tags: [] },
    ],
  ],

  XBEL: [
    `<?xml version="1.0" encoding="UTF-8"?>
<!-- Synchronised -->
<!DOCTYPE xbel PUBLIC "+//IDN python.org//DTD XML Bookmark Exchange Language 1.0//EN//XML" "xbel.dtd">
<xbel version="1.0">
  <title>All of mine</title>
  <folder id="1">
    <title>Bookmarks Bar</title>
    <folder id="2">
      <title>Eat &amp; drink</title>
      <bookmark href="https://café.example/?a=1&amp;b=2" id="3" added="${day}">
        <title>Café</title>
        <desc><![CDATA[Open late]]>
Cash only</desc>
      </bookmark>
    </folder>
  </folder>
  <bookmark href="https://bare.example/" id="4" added="${noon}"/>
</xbel>
`,
    [
      { ...café, tags: ["Eat & drink"] },
      { ...bare, tags: [] },
    ],
  ],

  linkding: [
    `<!DOCTYPE NETSCAPE-Bookmark-file-1>
<DL><p>
<DT><A HREF="https://café.example/?a=1&b=2" ADD_DATE="1706659200" TOREAD="0" TAGS="food">Café</A>
<DD>Open late[linkding-notes]Cash only[/linkding-notes]
</DL><p>
`,
    [{ ...café, tags: ["food"] }],
  ],
};

export const zipOf = (files: Record<string, string | Buffer>) => {
  const numbers = (...values) => Buffer.from(new Uint32Array(values).buffer);
  let [body, index] = [Buffer.alloc(0), Buffer.alloc(0)];
  for (const [path, content] of Object.entries(files)) {
    const [name, data] = [Buffer.from(path), Buffer.from(content)];
    const facts = [Buffer.alloc(10), numbers(crc32(data), data.length, data.length, name.length)];
    const place = [Buffer.alloc(10), numbers(body.length), name];
    index = Buffer.concat([index, Buffer.from("PK\x01\x02\0\0"), ...facts, ...place]);
    body = Buffer.concat([body, Buffer.from("PK\x03\x04"), ...facts, name, data]);
  }
  const end = numbers(
    0x06054b50,
    0,
    Object.keys(files).length * 0x10001,
    index.length,
    body.length,
  );
  return Buffer.concat([body, index, end, Buffer.alloc(2)]);
};
