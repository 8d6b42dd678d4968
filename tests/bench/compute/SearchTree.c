#include "inputs.h"
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { KEYS = 10000, OPERATIONS = 1200000 };

typedef struct Node { int key, priority; struct Node *left, *right; } Node;

static void insert(Node **tree, int key) {
    Node *node = *tree;
    if (!node) {
        *tree = malloc(sizeof(Node));
        **tree = (Node){key, below(1000000)};
    } else if (key < node->key) {
        insert(&node->left, key);
        Node *child = node->left;
        if (child->priority > node->priority) {
            node->left = child->right;
            child->right = node;
            *tree = child;
        }
    } else if (key > node->key) {
        insert(&node->right, key);
        Node *child = node->right;
        if (child->priority > node->priority) {
            node->right = child->left;
            child->left = node;
            *tree = child;
        }
    }
}

static Node *join(Node *left, Node *right) {
    if (!left) return right;
    if (!right) return left;
    if (left->priority > right->priority) {
        left->right = join(left->right, right);
        return left;
    }
    right->left = join(left, right->left);
    return right;
}

static void remove_key(Node **tree, int key) {
    Node *node = *tree;
    if (!node) return;
    if (key < node->key) {
        remove_key(&node->left, key);
    } else if (key > node->key) {
        remove_key(&node->right, key);
    } else {
        *tree = join(node->left, node->right);
        free(node);
    }
}

static bool contains(Node *tree, int key) {
    while (tree && tree->key != key) tree = key < tree->key ? tree->left : tree->right;
    return tree != NULL;
}

int main(void) {
    Node *root = NULL;
    int found = 0;
    for (int i = 0; i < OPERATIONS; i++) {
        insert(&root, below(KEYS));
        remove_key(&root, below(KEYS));
        found += contains(root, below(KEYS));
    }
    printf("%d\n", found);
}
